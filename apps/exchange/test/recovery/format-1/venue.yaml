order_port: 0
feed_port: 0
http_port: 0
desk_token_hash: scrypt:1:63JAk-BMNqnTiw4gq3ZzSw:nC9ZxGKlUGsk0nkvnIywg9KHZDcKHIG28ICbmB851yc
products:
  VX:
    contracts:
      - VX/J6
      - VX/K6
      - VX/M6
      - VXT/J6
    spreads:
      - -1 VX/J6 +1 VX/K6
  SPX:
    contracts:
      - SPXW260417C06600000
      - SPXW260417C06650000
      - SPXW260417C06700000
      - SPXW260417C06750000
    quota_per_tph: 3
firms:
  ALPHA:
    efids:
      - ALPHA1
      - ALPHA2
    limits:
      max_long: 1000
    sessions:
      alpha:
        secret_hash: scrypt:1:63JAk-BMNqnTiw4gq3ZzSw:nC9ZxGKlUGsk0nkvnIywg9KHZDcKHIG28ICbmB851yc
        cancel_on_disconnect: none
  BETA:
    efids:
      - BETA1
      - BETA2
    sessions:
      beta:
        secret_hash: scrypt:1:63JAk-BMNqnTiw4gq3ZzSw:nC9ZxGKlUGsk0nkvnIywg9KHZDcKHIG28ICbmB851yc
      copy:
        secret_hash: scrypt:1:63JAk-BMNqnTiw4gq3ZzSw:nC9ZxGKlUGsk0nkvnIywg9KHZDcKHIG28ICbmB851yc
        role: drop_copy
clearing_sessions:
  clearing:
    secret_hash: scrypt:1:63JAk-BMNqnTiw4gq3ZzSw:nC9ZxGKlUGsk0nkvnIywg9KHZDcKHIG28ICbmB851yc
