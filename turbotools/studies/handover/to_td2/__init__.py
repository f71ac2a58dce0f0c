"""The hand-over from turban to td2: guess the annulus -> write the deck -> solve -> resize.

| File | Job |
|---|---|
| `sizing` | That loop, and what is tried when td2 has no solution |
| `annulus` | The walls and velocity diagrams that each station should have |
| `deck` | The cards |
| `settings` | The user's own inputs among those cards |
"""
