from tests.run.support import steps

__all__ = ["steps"]
