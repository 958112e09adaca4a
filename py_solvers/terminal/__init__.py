"""The command line. `cli` puts off importing whatever needs rich, which is slow to load."""
