"""Model checking: transition systems, processes, temporal logic and equivalences."""
