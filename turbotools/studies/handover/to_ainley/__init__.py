"""The hand-over from td2 to ainley: stations -> blade rows -> openings (`ainley.sizing`) -> deck.

| File | Job |
|---|---|
| `turbine` | An ainley case from td2's solved spools |
| `assumptions` | What is assumed of the blades, with the defaults and limits |
| `blading` | One row's blades, from its annulus and flow angles |
| `deck` | The cards, with each assumption as a comment |
"""
