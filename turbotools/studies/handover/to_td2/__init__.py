"""The hand-over from turban to td2: guess the annulus -> write the deck -> solve -> resize.

sizing    that loop, and what is tried when td2 has no solution
annulus   the walls and velocity diagrams that each station should have
deck      the cards
settings  the user's own inputs among those cards
"""
