from tests.run.support import odeaudit, steps

__all__ = ["odeaudit", "steps"]
