"""A table's cells as the values that they spell."""

from paretoloom._files.cells import typed


def typed_column(table, column):
    decimal = table.decimal or table.decimal_mark([column])
    return [typed(row.cell(column), decimal) for row in table.rows]
