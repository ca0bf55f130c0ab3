"""Creates an SPX call vertical, buys one at its implied offer, and reads the trade on the feed.

It needs only protobuf's runtime and the modules that protoc makes from proto/. On Debian, with `legwork demo` running:

    apt-get install protobuf-compiler python3-protobuf
    protoc --proto_path=proto --python_out=examples/python proto/legwork/v1/*.proto
    LEGWORK_SESSION=demo LEGWORK_SECRET=... python3 examples/python/trade_spread.py tcp://127.0.0.1:7001 tcp://127.0.0.1:7002
"""

import os
import sys
from decimal import Decimal

from connection import Connection, Refused, name_of
from legwork.v1 import common_pb2 as common
from legwork.v1 import market_data_pb2 as market_data
from legwork.v1 import orders_pb2 as orders


def decimal(price: int) -> str:
    return f"{Decimal(price).scaleb(-4):.2f}"


def choose_calls(feed: Connection) -> list[common.Instrument]:
    """The two middle strikes, among the calls of the last expiry that have a bid and an offer."""
    feed.send(market_data.FeedRequest(subscribe=market_data.Subscribe(products=["SPX"])))
    calls = []
    for message in feed.until("snapshot_end"):
        snapshot = message.snapshot
        sides = {level.side for level in snapshot.depth}
        if snapshot.definition.type == common.INSTRUMENT_TYPE_CALL and len(sides) == 2:
            calls.append(snapshot.definition)
    expiry = max((call.expiry for call in calls), default="")
    strikes = sorted({call.strike: call for call in calls if call.expiry == expiry}.items())
    if len(strikes) < 2:
        raise Refused("the venue has no two SPX calls of one expiry with a market")
    middle = len(strikes) // 2
    return [call for _, call in strikes[middle - 1 : middle + 1]]


def implied_market(feed: Connection, spread_id: int) -> market_data.ImpliedMarket:
    feed.send(market_data.FeedRequest(subscribe=market_data.Subscribe(instrument_ids=[spread_id], implied=True)))
    while True:
        implied = feed.next("implied").implied
        if implied.HasField("bid") and implied.HasField("offer"):
            return implied


def main(orders_url: str, feed_url: str, session: str, secret: str) -> None:
    feed = Connection(feed_url, market_data.FeedRequest, market_data.FeedMessage)
    low, high = choose_calls(feed)

    venue = Connection(orders_url, orders.ClientMessage, orders.ServerMessage)
    venue.send(orders.ClientMessage(login=orders.Login(session=session, secret=secret)))
    request_id = venue.next("login_accepted").login_accepted.last_request_id + 1
    venue.next("resend_complete")

    legs = [common.Leg(instrument_id=low.id, ratio=1), common.Leg(instrument_id=high.id, ratio=-1)]
    venue.send(orders.ClientMessage(request_id=request_id, create_spread=orders.CreateSpread(legs=legs)))
    answer = venue.next("spread").spread
    spread = answer.instrument
    symbols = {instrument.id: instrument.symbol for instrument in (low, high, spread)}
    print("created" if answer.created else "found", spread.symbol, name_of(common.Strategy, spread.strategy))

    # Someone may have created the spread the other way round. Selling that one gives the same position.
    market = implied_market(feed, spread.id)
    order = orders.NewOrder(
        instrument_id=spread.id,
        side=common.SIDE_SELL if answer.inverted else common.SIDE_BUY,
        quantity=1,
        price=market.bid if answer.inverted else market.offer,
        type=orders.ORDER_TYPE_LIMIT,
        time_in_force=orders.TIME_IN_FORCE_IOC,
    )
    venue.send(orders.ClientMessage(request_id=request_id + 1, order=order))
    order_id = venue.next("accepted").accepted.order_id

    # The venue's Logout comes after all that the order caused.
    venue.send(orders.ClientMessage(logout=common.Logout()))
    trade_ids = set()
    for report in venue.until("logout"):
        fill = report.leg_fill if report.HasField("leg_fill") else report.fill
        if fill.order_id == order_id:
            verb = "bought" if fill.side == common.SIDE_BUY else "sold"
            print(verb, fill.quantity, symbols[fill.instrument_id], "at", decimal(fill.price))
            trade_ids.add(fill.trade_id)
    if not trade_ids:
        raise Refused("the market moved before the order arrived; try again")

    while trade_ids:
        message = feed.next("last_sale")
        sale = message.last_sale
        if sale.trade_id in trade_ids:
            print("last sale", sale.quantity, symbols[message.instrument_id], "at", decimal(sale.price))
            trade_ids.remove(sale.trade_id)


if __name__ == "__main__":
    login = os.environ.get("LEGWORK_SESSION"), os.environ.get("LEGWORK_SECRET")
    if len(sys.argv) != 3 or not all(login):
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:], *login)
    except (OSError, Refused) as error:
        sys.exit(str(error))
