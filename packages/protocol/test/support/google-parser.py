"""Reads one message in hex from each line, and prints as JSON what Google's parser makes of it."""
import json
import sys

from legwork.v1 import market_data_pb2, orders_pb2


def value_of(field, value):
    if field.message_type:
        return fields_of(value)
    # As text, so that no 64-bit number is rounded on its way to the test.
    return value if isinstance(value, (bool, str)) else str(value)


def fields_of(message):
    return {
        field.number: [value_of(field, item) for item in value]
        if hasattr(value, "extend")
        else value_of(field, value)
        for field, value in message.ListFields()
    }


kind = getattr(orders_pb2, sys.argv[1], None) or getattr(market_data_pb2, sys.argv[1])
print(json.dumps([fields_of(kind.FromString(bytes.fromhex(line))) for line in sys.stdin]))
