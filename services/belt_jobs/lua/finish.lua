-- Stores a piece's blocks, once; a task that found them stored sends none. A complete chunk owes a piece until it has
-- been tallied. If this task is to do that, it keeps its lease, and gets each family with the size of its blocks.
local piece, build, holder, blocks, cache_hits = unpack(ARGV)
local id, chunk, family = split_piece(piece)
write_even_if_full()
if redis.call('HGET', ACTIVE, id) ~= build then return nil end
if blocks ~= '' then store_blocks(id, chunk, family, blocks, cache_hits) end
-- A Redis that lost its last writes may no longer hold them. The piece is then sized again when its lease lapses.
if not has_blocks(id, chunk, family) then return nil end
if not is_complete(id, chunk) then return forget_piece(piece) end
if blocks == '' or #ARGV == 5 or is_urgent(id) or not holds(piece, holder) then
    local sizes = {}
    for place, name in ipairs(families_of(id, chunk)) do
        sizes[place] = {name, redis.call('HSTRLEN', data_key(id), 'sheets:' .. chunk .. ':' .. name)}
    end
    return sizes
end
-- A tally takes as long as a search. As a task of its own, it lets a single drive go in between. The families that this
-- worker serves take turns at it, or the queue that lags would get every tally, and lag further.
local is_served, families = {[family] = true}, {}
for place = 6, #ARGV do is_served[ARGV[place]] = true end
for _, name in ipairs(families_of(id, chunk)) do families[#families + 1] = is_served[name] and name or nil end
forget_chunk(id, chunk)
owe(id .. ':' .. chunk .. ':' .. families[chunk % #families + 1], build, 0)
return {}
