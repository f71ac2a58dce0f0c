"""The hand-over from turban or td2 to ainley."""
