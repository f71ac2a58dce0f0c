"""Reading cards: from bytes to a `Deck`, and from its cards to checked assignments.

cards                         the `Deck`, a stack of numbered cards
job_control, sequence_labels  what is taken off the cards first
card_kinds                    what one card looks like by itself
titles                        the titles and notes between groups
namelist, assignments         the two ends of a NAMELIST group; what stands between them
fixed_columns                 fields that are read by column
"""
