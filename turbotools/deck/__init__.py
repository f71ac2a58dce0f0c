"""Reading card decks: titles, NAMELIST groups and fixed columns. It knows no program."""
