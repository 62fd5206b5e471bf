-- From format 1 to 2. Jobs and results stay as they are; what is still owed is recorded anew.
if stored_format == FORMAT_VERSION then return 0 end
write_even_if_full()

local function drop_old_record(piece, build)
    local _, _, queue = split_piece(piece)
    redis.call('DEL', PREFIX .. 'trial:' .. piece, PREFIX .. 'ready:' .. queue .. ':' .. build)
    redis.call('ZREM', waiting_key(queue), piece)
end

local old_pieces = redis.call('ZRANGE', LEASES, 0, -1)
for _, piece in ipairs(redis.call('ZRANGE', waiting_key('spares'), 0, -1)) do old_pieces[#old_pieces + 1] = piece end
redis.call('DEL', LEASES, PREFIX .. 'workers')
for _, piece in ipairs(old_pieces) do
    local id, allowance, queue = split_piece(piece)
    local build = redis.call('HGET', job_key(id), 'edition')
    drop_old_record(piece, build or '')
    if queue == 'spares' and redis.call('HGET', data_key(id), 'spares:' .. allowance) == '' then owe(piece, build, 0) end
end

for _, id in ipairs(redis.call('HKEYS', ACTIVE)) do
    local build, rank = redis.call('HGET', ACTIVE, id), 0
    for place, planned in ipairs(cjson.decode(redis.call('HGET', data_key(id), 'plan'))) do
        local chunk = place - 1
        rank = rank + planned.drives
        -- A chunk that has all its blocks and is not counted yet needs a task to count it.
        local is_uncounted = is_complete(id, chunk) and redis.call('HEXISTS', data_key(id), 'statuses:' .. chunk) == 0
        for _, family in ipairs(planned.families) do
            local part = chunk .. ':' .. family
            drop_old_record(id .. ':' .. part, build)
            if is_uncounted or redis.call('HEXISTS', data_key(id), 'sheets:' .. part) == 0 then
                owe(id .. ':' .. part, build, rank)
            end
        end
    end
end
-- Format 1 kept these lists outside the prefix, where a user may have no rights.
redis.pcall('DEL', 'eagle_nrg', 'eagle_pd', 'falcon_htc', 'pu_timing', 'wedge', 'spares')
redis.call('SET', PREFIX .. 'format', FORMAT_VERSION)
return 1
