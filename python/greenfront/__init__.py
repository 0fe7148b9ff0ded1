"""Delivery plans that no other plan beats on both CO2 and cost.

The names in `__all__` are the public interface; every module below this one is private.
"""

from greenfront._errors import InputError
from greenfront._generate import generate
from greenfront._instance import Customer, Depot, Instance, Product, Vehicle
from greenfront._progress import Progress
from greenfront._result import Plan, Result, Route
from greenfront._solve import solve
from greenfront.io import read, read_result
from greenfront.reference.checker import check

__all__ = [
    "Customer",
    "Depot",
    "InputError",
    "Instance",
    "Plan",
    "Product",
    "Progress",
    "Result",
    "Route",
    "Vehicle",
    "check",
    "generate",
    "read",
    "read_result",
    "solve",
]
