"""Design studies from the same decks: sweeps, matching, maps and hand-over."""
