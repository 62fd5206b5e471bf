-- Counts the chunk that a piece completed; the last chunk ends the job, and returns 1.
local piece, build, statuses, counts = ARGV[1], ARGV[2], ARGV[3], cjson.decode(ARGV[4])
local family_counts = cjson.decode(ARGV[5])
local id, chunk = split_piece(piece)
write_even_if_full()
-- A Redis that lost its last writes may no longer hold the blocks. Their pieces are then still owed.
if redis.call('HGET', ACTIVE, id) ~= build or not is_complete(id, chunk) then return false end
forget_chunk(id, chunk)
return tally(id, chunk, statuses, counts, family_counts)
