"""The parts of the page that change with the plan, as HTML."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from greenfront.model.display import display_of
from greenfront.model.result import Plan
from greenfront.model.visits import end_depot_of
from greenfront.report.choice import GRAMS_PER_KG
from greenfront.report.comparison import Headline, headline_parts
from greenfront.report.figures import counted, listed_figures, plan_figures, with_digits_of
from greenfront.report.goods import Goods, Item
from greenfront.report.page.fleet import Fleet, swatch
from greenfront.report.page.left_out import LeftOutOrders
from greenfront.report.page.markup import alert, meter, name, prose, signed, text
from greenfront.report.subject import Subject
from greenfront.report.usage import StockUse, binding_limits, stock_used

_MOST_PRODUCTS = 8  # at each depot
_MEASURES = {"kg": "Weight", "lb": "Weight", "m3": "Volume", "ft3": "Volume"}


class Panels:
    def __init__(
        self,
        subject: Subject,
        fleet: Fleet,
        goods: Goods,
        left_out: LeftOutOrders,
        price_notes: Sequence[str],
    ) -> None:
        self._instance = subject.instance
        self._display = display_of(subject.instance)
        self._goods, self._left_out = goods, left_out
        self._collected = {row.id for row in self._instance.customers if any(row.pickup.values())}
        self._plans = subject.result.plans
        self._fleet = fleet
        self._price_notes = price_notes
        self._count_digits = len(f"{max(len(plan.routes) for plan in self._plans):,}")

    def label(self, index: int) -> str:
        """Plain text that names a plan."""
        co2_kg, cost = listed_figures(self._plans, index, self._display)
        return f"Plan {index + 1}: {co2_kg} kg CO₂, cost {self._display.priced(cost)}"

    def short_label(self, index: int) -> str:
        co2_kg, cost = listed_figures(self._plans, index, self._display)
        return f"Plan {index + 1}: {co2_kg} kg · {self._display.priced(cost)}"

    def of_plan(self, index: int) -> dict[str, str]:
        """By the id of the element that each goes into."""
        plan = self._plans[index]
        return {
            "headline": _stressed(headline_parts(self._plans, index, self._display)),
            "alerts": _faults(plan) + self._left_out.alert(plan),
            "figures": self._figures(index),
            "price-note": text(self._price_notes[index]),
            "fleet": self._fleet_key(index),
            "key": self._map_key(index),
            "limits": self._limits(plan),
            "depots": self._depots(plan),
        }

    def _figures(self, index: int) -> str:
        plan, cheapest = self._plans[index], self._plans[-1]
        co2_kg, cost = plan_figures(self._plans, index, self._display)
        unit = self._display.distance
        figures = [
            ("CO₂, kg", co2_kg, with_digits_of(co2_kg, cheapest.co2_g / GRAMS_PER_KG)),
            (text(self._display.heading("Cost", ", ")), cost, with_digits_of(cost, cheapest.cost)),
            ("Vehicles", f"{len(plan.routes):,}", f"{len(cheapest.routes):,}"),
            (f"Distance, {unit.name}", unit.figure(plan.km or 0), unit.figure(cheapest.km or 0)),
        ]
        if self._left_out.by_id:
            link = f'<a href="#left-out">{len(plan.unserved):,}</a>' if plan.unserved else "0"
            figures.append(("Orders left out", link, f"{len(cheapest.unserved):,}"))
        tiles = []
        for title, ours, theirs in figures:
            note = "" if plan is cheapest else f'<dd class="note">cheapest: {theirs}</dd>'
            tiles.append(f"<div><dt>{title}</dt><dd>{ours}</dd>{note}</div>")
        return f"<dl>{''.join(tiles)}</dl>"

    def _fleet_key(self, index: int) -> str:
        """Every kind of the chart, with its count here and the change from the cheapest plan."""
        ours, cheapest = self._fleet.routes[index], self._fleet.routes[-1]
        items = []
        for each in self._fleet.in_use():
            kind = self._fleet.kinds[each]
            block = f'<span class="block{" tinted" * bool(kind.dash)}" style="color:{kind.colour}">'
            change = ours[each] - cheapest[each]
            count = f"{ours[each]:,}"
            items.append(
                f'<li style="--own:{len(count)}ch">{block}</span>'
                f"<strong>{count}</strong> \N{MULTIPLICATION SIGN} "
                f'{name(kind.label)} <span class="change">{f"({signed(change)})" * bool(change)}'
                "</span></li>"
            )
        return f'<ul class="key" style="--digits:{self._count_digits}ch">{"".join(items)}</ul>'

    def _map_key(self, index: int) -> str:
        kinds = [self._fleet.kinds[each] for each in sorted(self._fleet.routes[index])]
        items = "".join(f"<li>{swatch(kind)}{name(kind.label)}</li>" for kind in kinds)
        plan = self._plans[index]
        routes = plan.routes
        signs = {
            "collects": ("pickup", not self._collected.issubset(plan.unserved)),
            "reloads": ("reload", any(route.reloads for route in routes)),
            "rests": ("break", any(route.breaks for route in routes)),
            "stays": ("no return", any(end_depot_of(self._instance, r) is None for r in routes)),
            "out": ("left out", bool(plan.unserved)),
        }
        items += "".join(
            f'<li><span class="sign {sign}"></span>{words}</li>'
            for sign, (words, is_drawn) in signs.items()
            if is_drawn
        )
        return f'<ul class="key" aria-label="Key to the map">{items}</ul>' if items else ""

    def _limits(self, plan: Plan) -> str:
        items = []
        for sentence in binding_limits(self._instance, plan):
            kind, colon, rest = sentence.partition(":")
            items.append(f"<li><strong>{text(kind)}{colon}</strong>{text(rest)}</li>")
        if not items:
            return '<p class="note">This plan comes near none of its limits.</p>'
        return f"<ul>{''.join(items)}</ul>"

    def _depots(self, plan: Plan) -> str:
        routes, cheapest = (
            Counter(route.depot for route in each.routes) for each in (plan, self._plans[-1])
        )
        reloads = Counter(reload.depot for route in plan.routes for reload in route.reloads)
        ends = Counter(
            end
            for route in plan.routes
            if (end := end_depot_of(self._instance, route)) != route.depot
        )
        uses = defaultdict(list)
        for use in stock_used(self._instance, plan):
            if use.used or use.stock:
                uses[use.depot].append(use)
        cards, idle = [], []
        for depot in (depot.id for depot in self._instance.depots):
            differs = routes[depot] != cheapest[depot]
            theirs = f" (cheapest: {cheapest[depot]:,})" if differs else ""
            if not (routes[depot] or reloads[depot] or ends[depot]):
                idle.append(name(depot) + theirs)
                continue
            count = counted(routes[depot], "route") + theirs
            if reloads[depot]:
                count += f", {counted(reloads[depot], 'reload')}"
            if ends[depot]:
                count += f", end of {counted(ends[depot], 'route')}"
            cards.append(
                f'<div class="card"><h3>{name(depot)}</h3><p class="note">{count}</p>'
                f"{_stock(uses[depot], self._goods)}</div>"
            )
        unused = f'<p class="note">Not used: {", ".join(idle)}.</p>' if idle else ""
        return f'<div class="cards">{"".join(cards)}</div>{unused}'


def _stressed(headline: Headline) -> str:
    """What is saved is green, and what that costs is not."""
    if not headline.saved:
        return prose(headline.sentence)
    start, _, rest = headline.sentence.partition(headline.saved)
    middle, _, end = rest.partition(headline.extra)
    return (
        f'{prose(start)}<strong class="saved">{text(headline.saved)}</strong>{prose(middle)}'
        f"<strong>{text(headline.extra)}</strong>{text(end)}"
    )


def _faults(plan: Plan) -> str:
    if not plan.broken_rules:
        return ""
    return alert(f"This plan breaks {counted(len(plan.broken_rules), 'rule')}.", plan.broken_rules)


def _stock(uses: Sequence[StockUse], goods: Goods) -> str:
    """The reader's own products, which stand for a size, get one line for each measure."""
    sizes: dict[Item, StockUse] = {}
    for use in uses:
        if (item := goods.item(use.product)).product is None:
            so_far = sizes.get(item, use._replace(used=0, stock=0))
            stock = so_far.stock + use.stock if so_far.stock is not None and use.stock else None
            sizes[item] = use._replace(used=so_far.used + use.used, stock=stock)
    uses = [use for use in uses if goods.item(use.product).product is not None]
    rest = len(uses) - _MOST_PRODUCTS
    if rest > 0:
        uses = sorted(uses, key=lambda use: (-use.used / (use.stock or math.inf), -use.used))
    lines = [_stock_line(name(use.product), use, goods) for use in uses[:_MOST_PRODUCTS]]
    # Beside real products, such a line would hold only what they leave over.
    lines += [
        _stock_line(_MEASURES.get(item.unit.name if item.unit else "", "Loaded"), use, goods)
        for item, use in sizes.items()
        if use.stock or not uses
    ]
    more = f'<p class="note">and {counted(rest, "product")} used less</p>' if rest > 0 else ""
    return f"<dl>{''.join(lines)}</dl>{more}" if lines else ""


def _stock_line(title: str, use: StockUse, goods: Goods) -> str:
    item = goods.item(use.product)
    figure = item.figure(use.used)
    if use.stock:
        figure += f" of {item.figure(use.stock)}"
    if item.unit or not item.product:
        figure += item._replace(product=None).suffix(typeset=True)
    if use.stock:
        figure += meter(use.used / use.stock)
    elif item.product:
        figure += ' <span class="note">(no limit)</span>'
    return f"<div><dt>{title}</dt><dd>{figure}</dd></div>"
