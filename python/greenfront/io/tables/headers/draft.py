"""A table's layout while it is worked out, from what options and a layout file say."""

from dataclasses import replace

from greenfront.io.tables.cells.column import Column, column_name, id_text, keeping
from greenfront.io.tables.headers import overrides
from greenfront.io.tables.headers.extent import columns_under, continued, header_row, merged_once
from greenfront.io.tables.headers.filters import kept_rows, values_of
from greenfront.io.tables.headers.meaning import Meaning, field_called, in_unit, with_unit
from greenfront.io.tables.headers.products import ProductHeaders
from greenfront.io.tables.headers.table import Named
from greenfront.io.tables.layout import IGNORE, Source
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sheet import Sheet
from greenfront.io.tables.vocabulary.fields import AMOUNT_OF
from greenfront.io.tables.vocabulary.units import model_unit
from greenfront.io.tables.vocabulary.words import squeezed
from greenfront.util.errors import shown

_SAMPLES = 4


class Draft:
    def __init__(
        self, sheet: Sheet, given: overrides.Overrides, products: ProductHeaders, remarks: Remarks
    ) -> None:
        self.name, self.given, self.products = given.table, given, products
        self.sheet, self.remarks = sheet, remarks
        named = [*given.columns.values(), *given.layout.columns, *given.layout.unread]
        known = {squeezed(text) for it in named for text in (it, it.partition("(")[0])} - {""}
        top = header_row(
            sheet, lambda it: it if squeezed(it) in known else products.any_meaning(it)
        )
        self.top = top or 0  # the row of the headers
        meaning = (lambda _: None) if products.is_core else products.any_meaning
        self.whole = columns_under(sheet, self.top, meaning)
        if not products.is_core:
            self._join_lines_of_orders()
        self.is_kept = is_kept = kept_rows(given, self.whole, remarks)  # by the filters
        self.columns = [keeping(it, is_kept) for it in self.whole] if is_kept else self.whole
        self.claims = overrides.chosen_columns(given, self.columns, products, remarks)
        if given.layout.columns:
            self._follow_layout()
        self.by_hand = {each.column.index for each in self.claims}  # and so not guessed

    @property
    def unread(self) -> list[Column]:
        taken = {each.column.index for each in self.claims}
        return [column for column in self.columns if column.index not in taken]

    @property
    def guessed(self) -> list[Named]:
        return [each for each in self.claims if each.column.index not in self.by_hand]

    def column(self, key: str) -> Column | None:
        rivals = [each for each in self.claims if each.key == key]
        return min(rivals, key=lambda each: each.meaning.rank).column if rivals else None

    def texts(self, key: str) -> list[str]:
        """The different ones."""
        cells = column.cells if (column := self.column(key)) else ()
        return list(filter(None, dict.fromkeys(map(id_text, dict.fromkeys(cells)))))

    def refuse(self, message: str, column: Column | None = None) -> None:
        self.remarks.fault(self.sheet, message, self.top, column.index if column else None)

    def warn(self, message: str) -> None:
        self.remarks.warn(self.sheet, message)

    def record(self) -> dict[str, str]:
        """Put the columns into the layout, and return some values of each."""
        layout, claims = self.given.layout, {each.column.index: each for each in self.claims}
        layout.columns, layout.unread, samples = {}, [], {}
        for key, column in overrides.by_key(self.whole).items():
            if column.index in claims:
                layout.columns[key] = self._source(key, claims[column.index])
            else:
                layout.unread.append(key)
            values = [shown(value)[1:-1] for value in dict.fromkeys(values_of(column)) if value]
            samples[key] = ", ".join(values[:_SAMPLES] + (["..."] if values[_SAMPLES:] else []))
        return samples

    def _join_lines_of_orders(self) -> None:
        """Before any filter, which would else part an order from its lines."""
        sources = self.given.layout.sources()
        chosen = overrides.chosen_columns(self.given, self.whole, self.products, Remarks())
        by_hand = {each.column.index: each.meaning for each in chosen}
        meanings = [
            by_hand.get(it.index)
            or field_called(self.name, sources.get(it.header, Source("")).field)
            or self.products.any_meaning(it.header)
            for it in self.whole
        ]
        before, self.whole = self.whole, continued(self.whole, meanings)
        if filled := [column_name(it) for it in self.whole if it not in before]:
            self.warn(f"lines that leave {', '.join(filled)} blank belong to the order above")
        if self.name in AMOUNT_OF:
            before, self.whole = self.whole, merged_once(self.whole, meanings)
            if totals := [column_name(it) for it in self.whole if it not in before]:
                self.warn(f"a cell of {', '.join(totals)} counts once in the rows that it spans")

    def _source(self, header: str, claim: Named) -> str | Source:
        """With a unit only where the header does not give it."""
        meaning, unit = claim.meaning, claim.unit
        own = with_unit(self.name, field_called(self.name, meaning.field) or meaning, header)
        if (own.field, own.unit, own.unknown_unit) == (meaning.field, unit, ""):
            return meaning.field
        return Source(meaning.field, meaning.unknown_unit or (unit.name if unit else ""))

    def _follow_layout(self) -> None:
        layout, columns = self.given.layout, overrides.by_key(self.columns)
        sources, chosen = layout.sources(), list(self.claims)
        known = dict.fromkeys([*sources, *layout.unread, *layout.where, *layout.where_not])
        # A header may be typed anew, but not with another unit.
        new = {squeezed(key): column for key, column in columns.items() if key not in known}
        found = {key: columns.get(key) or new.pop(squeezed(key), None) for key in known}
        if names := [column_name(it) for it in self.unread if it in new.values()]:
            self.warn(f"new since the layout, and not read: {', '.join(names)}")
        for key, column in found.items():
            source = sources.get(key, Source(""))
            if source.field != IGNORE and any(it.meaning.field == source.field for it in chosen):
                continue  # --column has named another
            if column is None and source.field in ("", IGNORE):
                self.warn(f"the layout has the column {shown(key)}, which is gone")
            elif column is None:
                self.refuse(f"the column {shown(key)} is gone; restore it, or correct the layout")
            elif source.field and all(column.index != it.column.index for it in chosen):
                self._claim(column, source)

    def _claim(self, column: Column, source: Source) -> None:
        name, given = source.field, self.given
        meaning = Meaning(IGNORE) if name == IGNORE else field_called(self.name, name)
        meaning = meaning or overrides.field_meaning(
            given, "--layout", name, self.products, self.remarks
        )
        if meaning is None:
            return
        if source.unit is None:
            meaning = with_unit(self.name, meaning, column.header)
        elif source.unit:
            meaning = in_unit(meaning, source.unit)
            if meaning.dimension == "time" and meaning.unit == model_unit("time"):
                column = replace(column, header=f"{column.header} (min)")  # so beyond doubt
        self.claims.append(Named(column, meaning))
