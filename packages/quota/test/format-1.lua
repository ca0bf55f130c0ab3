-- The quota script of the first release, which wrote format 1.
local ask = cjson.decode(ARGV[1])
local key, counts, held, heldByEfid = KEYS[1], {}, 0, 0
local live = {}
for _, ticket in ipairs(ask.live) do live['hold:' .. ticket] = true end
local stored = redis.call('HGETALL', key)
for i = 1, #stored, 2 do
  local field, value = stored[i], stored[i + 1]
  if field:sub(1, 6) == 'count:' then counts[field:sub(7)] = tonumber(value)
  elseif not live[field] then redis.call('HDEL', key, field)
  else
    held = held + 1
    if value == ask.efid then heldByEfid = heldByEfid + 1 end
  end
end
for _, own in ipairs(ask.counts) do
  if own.count > (counts[own.efid] or 0) then
    counts[own.efid] = own.count
    redis.call('HSET', key, 'count:' .. own.efid, own.count)
  end
end
local verdict = 'GRANTED'
if ask.efid then
  local created = 0
  for _, count in pairs(counts) do created = created + count end
  if created + held >= ask.tphQuota then verdict = 'TPH_SPENT'
  elseif (counts[ask.efid] or 0) + heldByEfid >= ask.efidQuota then verdict = 'EFID_SPENT'
  else redis.call('HSET', key, 'hold:' .. ask.ticket, ask.efid) end
end
redis.call('EXPIRE', key, 1209600)
return verdict
