"""The command line. It joins the other layers, and computes nothing."""
