"""`turbotools sweep`: read the grid -> solve its points in chunks -> merge them as CSV -> plot.

grid       the varied inputs, and the values at each point
solve      `DeckSweep`: checks the deck, shares the points among the cores, and merges the chunks
results    one chunk's rows, tally and messages
arrays     many points at once, for a program that can solve arrays
fast_csv   the CSV of those arrays
plot_data  which rows make each curve of a plot
labels     the words and units of its axes and legend
plot       the picture
"""
