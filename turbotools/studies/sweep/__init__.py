"""`turbotools sweep`: read the grid -> solve its points in chunks -> merge them as CSV -> plot.

| File | Job |
|---|---|
| `grid` | The varied inputs, and the values at each point |
| `solve` | `DeckSweep`: checks the deck, shares the points among the cores, and merges the chunks |
| `results` | One chunk's rows, tally and messages |
| `arrays` | Many points at once, for a program that can solve arrays |
| `fast_csv` | The CSV of those arrays |
| `plot_data` | Which rows make each curve of a plot |
| `plot` | The picture |
"""
