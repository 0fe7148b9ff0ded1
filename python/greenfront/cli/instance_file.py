"""The INSTANCE of a command, with its reading options."""

from argparse import Namespace

from greenfront._instance import Instance
from greenfront.io import read


def read_instance(arguments: Namespace) -> Instance:
    return read(arguments.instance, metric=arguments.metric, split_orders=arguments.split_orders)
