"""Synthetic fleets whose failures have a known rate, as logs of dated orders."""

import datetime
import math

import numpy as np

from pmxl.records.codes import Codes
from pmxl.records.log import read_log
from pmxl.records.options import parse_options
from pmxl.review import review
from pmxl.tables.table import Source

START = datetime.datetime(2022, 1, 1)
HEADER = ["date", "machine", "component", "status"]
PARTS = ("Seal", "Bearing", "Belt", "Valve")


def order(day, machine, component="Seal", status="failure", *more):
    return [START + datetime.timedelta(days=int(day)), machine, component, status, *more]


def failure_days(random, a_year, first, last, burst=1.0, growth=0.0):
    """`burst` is the mean number of failures that come together, within a few weeks.

    With `growth`, the rate at the end is that share above the mean, and at the start below it.
    """
    count = random.poisson(a_year * (last - first) / 365.25 / burst * (1 + growth))
    days = random.uniform(first, last, count)
    rate = 1 + growth * (2 * (days - first) / (last - first) - 1)
    days = days[random.random(count) * (1 + growth) < rate]
    sizes = random.geometric(1 / burst, days.size)
    days = np.repeat(days, sizes) + (random.exponential(10, sizes.sum()) if burst > 1 else 0)
    return np.sort(days[days < last])


def fleet_orders(random, rates, years=3, late=0.0, **pattern):
    """A machine for each yearly rate. The share `late` of them join during the log."""
    rows, end = [], years * 365.25
    for number, rate in enumerate(rates):
        first = random.uniform(0, 0.9 * end) if random.random() < late else 0
        days = failure_days(random, rate, first, end, **pattern)
        rows += [order(day, f"M{number:02}", str(random.choice(PARTS))) for day in days]
    return [HEADER, *sorted(rows)]


def wearing_orders(random, machines=20, years=4, interval=math.inf, shrink=1.0):
    """Seals of shape 3 and scale 300 days. Those fitted in the last year last `shrink` as long."""
    rows, end = [], years * 365.25
    for number in range(machines):
        day = -random.uniform(600, 1200)
        while True:
            life = 300 * random.weibull(3) * (shrink if day > end - 365 else 1)
            if (day := day + min(life, interval)) >= end:
                break
            if day >= 0:
                status = "failure" if life < interval else "preventive"
                rows.append(order(day, f"M{number:02}", "Seal", status))
        rows.append(order(end, f"M{number:02}", "", "reading"))
    return [HEADER, *sorted(rows)]


def reviewed(rows, downtime_cost=None):
    options = parse_options(guess=True)
    return review(read_log(Source("log", rows), Codes(None), options), downtime_cost)
