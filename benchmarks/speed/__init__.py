"""How fast odeaudit is, against its targets. See docs/speed.md."""
