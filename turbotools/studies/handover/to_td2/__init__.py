"""The hand-over from turban to td2."""
