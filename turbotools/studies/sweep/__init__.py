"""Running a deck over a grid of inputs."""
