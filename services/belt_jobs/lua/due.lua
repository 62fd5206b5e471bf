-- Returns the pieces to publish now: the next of each backlog, and, in the queues named, those whose message seems lost.
-- Each has its priority, and says which task it shares: that of its `chunk`, one of a `single` drive, or none.
local build, lease_ms, ahead = ARGV[1], ARGV[2], tonumber(ARGV[3])
local is_watched = {}
for place = 4, #ARGV do is_watched[ARGV[place]] = true end
local due = {}

local function publish(backlog, priority, piece, shares)
    local id = split_piece(piece)
    shares = shares or redis.call('HGET', job_key(id), 'drives') == '1' and 'single' or ''
    redis.call('ZADD', published_key(backlog), NOW_MS + lease_ms, piece)
    due[#due + 1] = {piece, priority, shares}
end

-- How many processes may each be given a whole chunk: all, if they serve the same and single drives need not wait.
local function whole_chunk_processes()
    local processes, has_urgent_worker, served = 0, false, nil
    for _, listed in ipairs(redis.call('ZRANGEBYSCORE', PREFIX .. 'workers', NOW_MS, '+inf')) do
        local worker = cjson.decode(listed)
        if worker.build == build and worker.urgent_only then
            has_urgent_worker = true
        elseif worker.build == build then
            served = served or worker.queues
            if table.concat(served, ' ') ~= table.concat(worker.queues, ' ') then return 0 end
            processes = processes + worker.processes
        end
    end
    local is_served = {}
    for _, queue in ipairs(served or {}) do is_served[queue] = true end
    return has_urgent_worker and processes or 0, is_served
end

local function count_chunks(pieces)
    local chunks, seen = 0, {}
    for _, piece in ipairs(pieces) do
        local chunk = string.match(piece, '^(.*):')
        chunks, seen[chunk] = chunks + (seen[chunk] and 0 or 1), true
    end
    return chunks
end

-- A process that sizes all of a chunk opens it once. Returns false where the rest are better published piece by piece,
-- as the last chunks are, so that no process is left idle.
local function publish_whole_chunks(backlog)
    local processes, is_served = whole_chunk_processes()
    if processes == 0 then return false end
    local published = redis.call('ZRANGE', published_key(backlog), 0, -1)
    -- A chunk that waits for a family whose workers have left would keep its place, and hold up the rest.
    for _, piece in ipairs(published) do
        if not is_served[select(3, split_piece(piece))] then return false end
    end
    for _ = count_chunks(published), processes do
        local first = redis.call('ZRANGE', backlog_key(backlog), 0, 0)[1]
        if not first then return true end
        local id, chunk = split_piece(first)
        local families = families_of(id, chunk)
        if #families == 0 or redis.call('ZCARD', backlog_key(backlog)) < processes * #families then return false end
        for _, family in ipairs(families) do
            if not is_served[family] then return false end
        end
        for _, family in ipairs(families) do
            local piece = id .. ':' .. chunk .. ':' .. family
            if redis.call('ZREM', backlog_key(backlog), piece) == 1 then publish(backlog, 'normal', piece, 'chunk') end
        end
    end
    return true
end

local function hand_to_families(backlog)
    local ranked = redis.call('ZRANGE', backlog_key(backlog), 0, -1, 'WITHSCORES')
    for place = 1, #ranked, 2 do
        local _, _, family = split_piece(ranked[place])
        enter_backlog(ranked[place], family .. string.sub(backlog, #CHUNKS + 1), ranked[place + 1])
    end
    redis.call('DEL', backlog_key(backlog))
end

write_even_if_full()
for _, lapsed in ipairs(redis.call('ZRANGEBYSCORE', LEASES, 0, NOW_MS)) do wait_again(lapsed, NOW_MS) end
for _, backlog in ipairs(redis.call('SMEMBERS', BACKLOGS)) do
    local queue, its_build = string.match(backlog, '^([^:]+):([^:]+):')
    if queue == CHUNKS and its_build == build and not publish_whole_chunks(backlog) then hand_to_families(backlog) end
end
for _, backlog in ipairs(redis.call('SMEMBERS', BACKLOGS)) do
    local queue, its_build, priority = string.match(backlog, '^([^:]+):([^:]+):([^:]+):')
    local published = published_key(backlog)
    if redis.call('EXISTS', backlog_key(backlog), published) == 0 then
        redis.call('SREM', BACKLOGS, backlog)
    elseif its_build == build then
        for _, piece in ipairs(next(is_watched) and redis.call('ZRANGEBYSCORE', published, 0, NOW_MS) or {}) do
            if is_watched[select(3, split_piece(piece))] then publish(backlog, priority, piece) end
        end
        for _ = redis.call('ZCARD', published) + 1, queue == CHUNKS and 0 or ahead do
            local piece = redis.call('ZPOPMIN', backlog_key(backlog))[1]
            if piece then publish(backlog, priority, piece) end
        end
    end
end
return due
