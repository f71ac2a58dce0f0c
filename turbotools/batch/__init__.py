"""Work on many decks at once: finding, running and checking them."""
