-- Stands before every script. The keys are described in belt_jobs/keys.py.
local PREFIX = 'beltsizer:'
local stored_format = tonumber(redis.call('GET', PREFIX .. 'format') or FORMAT_VERSION)
if stored_format > FORMAT_VERSION or (stored_format < FORMAT_VERSION and SCRIPT ~= 'migrate') then
    return redis.error_reply('OTHERFORMAT in the store')
end
local ACTIVE, QUEUED, RUNNING = PREFIX .. 'active', PREFIX .. 'queued', PREFIX .. 'running'
local BACKLOGS, LEASES, AWAITED_BYTES = PREFIX .. 'backlogs', PREFIX .. 'leases', PREFIX .. 'awaited_bytes'
-- A job of up to this many drives has someone waiting for it, and its tasks go before the others.
local URGENT_DRIVES = 100
-- Stands for the queue in the name of a backlog whose pieces may be published a chunk at a time.
local CHUNKS = 'chunks'
local clock = redis.call('TIME')
local NOW_MS = clock[1] * 1000 + math.floor(clock[2] / 1000)

local function job_key(id) return PREFIX .. 'job:' .. id end
local function data_key(id) return PREFIX .. 'data:' .. id end
local function piece_key(piece) return PREFIX .. 'piece:' .. piece end
local function backlog_key(backlog) return PREFIX .. 'backlog:' .. backlog end
local function published_key(backlog) return PREFIX .. 'published:' .. backlog end
local function waiting_key(queue) return PREFIX .. 'waiting:' .. queue end
local function split_piece(piece) return string.match(piece, '^([^:]+):([^:]+):([^:]+)$') end
local function count(name, by) redis.call('HINCRBY', PREFIX .. 'counters', name, by) end
local function holds(piece, holder) return redis.call('HGET', piece_key(piece), 'holder') == holder end
local function is_urgent(id) return tonumber(redis.call('HGET', job_key(id), 'drives')) <= URGENT_DRIVES end

local function has_blocks(id, chunk, family)
    return redis.call('HEXISTS', data_key(id), 'sheets:' .. chunk .. ':' .. family) == 1
end

-- A full Redis refuses only a script's first write, and never a DEL. Work that was accepted has to finish.
local function write_even_if_full() redis.call('DEL', PREFIX .. 'nothing') end

-- A user without channel rights is refused this; those who wait then find out by looking.
local function announce(id) redis.pcall('PUBLISH', PREFIX .. 'ended', id) end

-- Changes the count of a job's drives without a result: its owner's, and the room that is set aside for them.
local function await_drives(id, by)
    local job = redis.call('HMGET', job_key(id), 'owner', 'drive_bytes')
    redis.call('HINCRBY', QUEUED, job[1], by)
    redis.call('INCRBY', AWAITED_BYTES, string.format('%d', by * (job[2] or 0)))
end

local function enter_backlog(piece, backlog, score)
    redis.call('HSET', piece_key(piece), 'backlog', backlog)
    redis.call('ZADD', backlog_key(backlog), score, piece)
    redis.call('SADD', BACKLOGS, backlog)
end

-- Records a piece as owed. Of an owner's pieces the lowest rank is published first, and of equal ranks the oldest.
local function owe(piece, build, rank, with_its_chunk)
    local id, _, queue = split_piece(piece)
    local priority, owner = is_urgent(id) and 'urgent' or 'normal', redis.call('HGET', job_key(id), 'owner')
    local backlog = table.concat({with_its_chunk and CHUNKS or queue, build, priority, owner}, ':')
    enter_backlog(piece, backlog, string.format('%d.%s', rank, clock[1]))
    redis.call('HSET', piece_key(piece), 'build', build)
    redis.call('ZADD', waiting_key(queue), NOW_MS, piece)
end

local function stop_waiting(piece)
    local _, _, queue = split_piece(piece)
    local backlog = redis.call('HGET', piece_key(piece), 'backlog')
    if not backlog then return end
    for _, key in ipairs({backlog_key(backlog), published_key(backlog), waiting_key(queue)}) do
        redis.call('ZREM', key, piece)
    end
end

-- Ends a piece's lease. Unless a task has begun it by `due_ms`, it is published again.
local function wait_again(piece, due_ms)
    local _, _, queue = split_piece(piece)
    local backlog = redis.call('HGET', piece_key(piece), 'backlog')
    redis.call('ZREM', LEASES, piece)
    redis.call('HDEL', piece_key(piece), 'holder')
    redis.call('ZADD', published_key(backlog), due_ms, piece)
    redis.call('SADD', BACKLOGS, backlog)
    redis.call('ZADD', waiting_key(queue), NOW_MS, piece)
end

local function forget_piece(piece)
    stop_waiting(piece)
    redis.call('ZREM', LEASES, piece)
    redis.call('DEL', piece_key(piece))
end

-- Counts the time since a piece was begun, under the next power of two in milliseconds.
local function count_duration(piece, queue)
    local begun_ms = redis.call('HGET', piece_key(piece), 'begun_ms') or NOW_MS
    local took_ms, bound_ms = math.max(NOW_MS - begun_ms, 0), 1
    while bound_ms < took_ms do bound_ms = bound_ms * 2 end
    count('pieces:' .. queue .. ':' .. bound_ms, 1)
    count('piece_ms:' .. queue, took_ms)
end

-- Stores a piece's blocks, once.
local function store_blocks(id, chunk, family, blocks, cache_hits)
    if redis.call('HSETNX', data_key(id), 'sheets:' .. chunk .. ':' .. family, blocks) == 0 then return end
    redis.call('HINCRBY', job_key(id), 'left:' .. family, -1)
    redis.call('HINCRBY', job_key(id), 'cache_hits', cache_hits)
    count_duration(id .. ':' .. chunk .. ':' .. family, family)
    count('cache_hits:' .. family, cache_hits)
end

local function families_of(id, chunk)
    return cjson.decode(redis.call('HGET', data_key(id), 'families:' .. chunk) or '[]')
end

local function is_complete(id, chunk)
    for _, family in ipairs(families_of(id, chunk)) do
        if not has_blocks(id, chunk, family) then return false end
    end
    return true
end

local function forget_chunk(id, chunk)
    for _, family in ipairs(families_of(id, chunk)) do forget_piece(id .. ':' .. chunk .. ':' .. family) end
end

-- Forgets a job's pieces, and takes its drives off its owner's account.
local function withdraw(id)
    local job = redis.call('HMGET', job_key(id), 'chunks', 'drives', 'drives_done')
    for chunk = 0, job[1] - 1 do forget_chunk(id, chunk) end
    await_drives(id, job[3] - job[2])
end

local function end_job(id, status)
    local job = redis.call('HMGET', job_key(id), 'retention_ms', 'idempotency', 'webhook', 'remembered_ms')
    local expires_ms = NOW_MS + job[1]
    redis.call('HSET', job_key(id), 'status', status, 'finished_ms', NOW_MS, 'expires_ms', expires_ms)
    redis.call('HDEL', ACTIVE, id)
    redis.call('SREM', RUNNING, id)
    if status == 'done' then redis.call('PEXPIREAT', data_key(id), expires_ms) else redis.call('UNLINK', data_key(id)) end
    -- The record outlives the results, so that an expired job can say so.
    redis.call('PEXPIREAT', job_key(id), expires_ms + job[4])
    if job[2] then redis.call('PEXPIREAT', job[2], expires_ms) end
    if job[3] then redis.call('ZADD', PREFIX .. 'webhooks', NOW_MS, id) end
    count('jobs:' .. status, 1)
    announce(id)
end

-- Counts a finished chunk, once. `statuses` has a byte for each drive. Returns whether that ended the job.
local function tally(id, chunk, statuses, counts, family_counts)
    if redis.call('HSETNX', data_key(id), 'statuses:' .. chunk, statuses) == 0 then return false end
    for family_and_status, drives in pairs(family_counts) do count('family_drives:' .. family_and_status, drives) end
    for status, drives in pairs(counts) do
        redis.call('HINCRBY', job_key(id), 'count:' .. status, drives)
        count('drives:' .. status, drives)
    end
    await_drives(id, -#statuses)
    local total = tonumber(redis.call('HGET', job_key(id), 'drives'))
    local is_done = redis.call('HINCRBY', job_key(id), 'drives_done', #statuses) == total
    if is_done then end_job(id, 'done') end
    return is_done
end

-- Owes every piece. A chunk's rank is the number of drives up to its end, so that a small job overtakes a large one.
local function start_job(id, build)
    redis.call('HSET', job_key(id), 'status', 'queued', 'edition', build, 'drives_done', 0, 'cache_hits', 0)
    redis.call('HSET', ACTIVE, id, build)
    redis.call('SREM', RUNNING, id)
    await_drives(id, redis.call('HGET', job_key(id), 'drives'))
    local rank = 0
    for place, planned in ipairs(cjson.decode(redis.call('HGET', data_key(id), 'plan'))) do
        local chunk = place - 1
        rank = rank + planned.drives
        redis.call('HSET', data_key(id), 'families:' .. chunk, cjson.encode(planned.families))
        for _, family in ipairs(planned.families) do
            owe(id .. ':' .. chunk .. ':' .. family, build, rank, not is_urgent(id))
            redis.call('HINCRBY', job_key(id), 'left:' .. family, 1)
        end
        -- No family has anything to size where every row is invalid (status 3).
        if #planned.families == 0 then
            tally(id, chunk, string.rep('\3', planned.drives), {invalid = planned.drives}, {})
        end
    end
end
