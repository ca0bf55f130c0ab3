// The script that keeps one hash: that of a product, business day and TPH. docs/formats.md has its fields.
import type { EfidCount, QuotaVerdict } from '@legwork/protocol';

export const KEY_LIFE_SECONDS = 14 * 86_400;
/** Lua can pass only some thousands of arguments to a command. */
export const TICKETS_PER_CALL = 1000;
/** With more holds than this, the hash keeps its own sums, so that no call has to read it all. */
const FEW_HOLDS = 16;

/** Consecutive reservations of one EFID, under the same quotas. */
export interface Claim {
  efid: string;
  tphQuota: number;
  efidQuota: number;
  holds: string[];
}

/** The script does these in order. */
export interface Ask {
  /** If given, every other hold is abandoned, since one server leads a product. */
  live: string[] | undefined;
  released: string[];
  counts: readonly EfidCount[];
  claims: Claim[];
}

/** For each claim: how many of its first reservations have a place, and why any others have none. */
export type Reply = [granted: number, refusal: QuotaVerdict][];

export function holdField(ticket: number): string {
  return `hold:${ticket}`;
}

// Every release's script either renews "sums" or deletes it, so it is never stale.
export const SCRIPT = `
local key, ask = KEYS[1], cjson.decode(ARGV[1])
local function add(numbers, name, more) numbers[name] = (numbers[name] or 0) + more end
local function total(numbers)
  local sum = 0
  for _, number in pairs(numbers) do sum = sum + number end
  return sum
end

local saved = redis.call('HGET', key, 'sums')
local isSummed = saved and not ask.live
local sums = isSummed and cjson.decode(saved) or { counts = {}, held = {} }
local counts, held = sums.counts, sums.held
if #ask.released > 0 then
  if isSummed then
    for _, efid in ipairs(redis.call('HMGET', key, unpack(ask.released))) do
      if efid then add(held, efid, -1) end
    end
  end
  redis.call('HDEL', key, unpack(ask.released))
end
if not isSummed then
  local live = {}
  for _, field in ipairs(ask.live or {}) do live[field] = true end
  local stored = redis.call('HGETALL', key)
  for i = 1, #stored, 2 do
    local field, value = stored[i], stored[i + 1]
    if field:sub(1, 6) == 'count:' then counts[field:sub(7)] = tonumber(value)
    elseif ask.live and not live[field] then redis.call('HDEL', key, field)
    else add(held, value, 1) end
  end
end

for _, own in ipairs(ask.counts) do
  if own.count > (counts[own.efid] or 0) then
    counts[own.efid] = own.count
    redis.call('HSET', key, 'count:' .. own.efid, own.count)
  end
end

local reply, taken = {}, total(counts) + total(held)
for index, claim in ipairs(ask.claims) do
  local efid = claim.efid
  local tphRoom = math.max(0, claim.tphQuota - taken)
  local efidRoom = math.max(0, claim.efidQuota - (counts[efid] or 0) - (held[efid] or 0))
  local granted, fields = math.min(#claim.holds, tphRoom, efidRoom), {}
  for i = 1, granted do fields[2 * i - 1], fields[2 * i] = claim.holds[i], efid end
  if granted > 0 then
    local added = redis.call('HSET', key, unpack(fields))
    add(held, efid, added)
    taken = taken + added
  end
  reply[index] = { granted, tphRoom <= efidRoom and 'TPH_SPENT' or 'EFID_SPENT' }
end

if total(held) > ${FEW_HOLDS} then redis.call('HSET', key, 'sums', cjson.encode(sums))
elseif saved then redis.call('HDEL', key, 'sums') end
redis.call('EXPIRE', key, ${KEY_LIFE_SECONDS})
return reply`;
