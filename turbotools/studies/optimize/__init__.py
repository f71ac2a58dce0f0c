"""The search for a best design: variables and a goal -> a problem -> the search -> the report.

| File | Job |
|---|---|
| `optimum` | `find_optimum`, which checks its arguments, and the `Optimum` that it returns |
| `variables` | The inputs that may change, with their bounds or choices |
| `goal` | The column that is sought, the constraints, and the rank of a row |
| `problem` | Runs the case at a point, and judges it by its best row |
| `search` | Which points are tried |
| `report` | The optimum beside the deck's design |
"""
