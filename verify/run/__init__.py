"""Run the checks: workers, time limits, the cache and the gate. The algebra stays in the workers."""
