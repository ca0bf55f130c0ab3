order_port: 0
feed_port: 0
http_port: 0
desk_token_hash: scrypt:1:htwuxz0KipmePk0Db8IAwQ:_1uqHFjI0JQAXecaD9o2LhC1c3LrTdGXc4Rq8wcqrGQ
products:
  VX:
    contracts:
      - VX/J6
      - VX/K6
      - VXT/K6
  SPX:
    contracts:
      - SPX260417C06600000
      - SPX260417C06605000
      - SPX260417C06650000
      - SPX260417C06700000
      - SPX260619C06000000
      - SPXW260316C06600000
  UX:
    contracts:
      - UX/J6.261218.C20
  IBHY:
    contracts:
      - IBHY/M6
      - IBHY/N6
firms:
  ALPHA:
    sessions:
      alpha:
        secret_hash: scrypt:1:htwuxz0KipmePk0Db8IAwQ:_1uqHFjI0JQAXecaD9o2LhC1c3LrTdGXc4Rq8wcqrGQ
        cancel_on_disconnect: none
  BETA:
    sessions:
      beta:
        secret_hash: scrypt:1:htwuxz0KipmePk0Db8IAwQ:_1uqHFjI0JQAXecaD9o2LhC1c3LrTdGXc4Rq8wcqrGQ
        cancel_on_disconnect: none
  MAKER:
    sessions:
      maker:
        secret_hash: scrypt:1:htwuxz0KipmePk0Db8IAwQ:_1uqHFjI0JQAXecaD9o2LhC1c3LrTdGXc4Rq8wcqrGQ
        cancel_on_disconnect: none
clearing_sessions:
  clearing:
    secret_hash: scrypt:1:htwuxz0KipmePk0Db8IAwQ:_1uqHFjI0JQAXecaD9o2LhC1c3LrTdGXc4Rq8wcqrGQ
