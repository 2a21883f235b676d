"""The entry: `python app.py`, `flask run` and any WSGI server find the app here."""

from zeroline import create_app
from zeroline.cli import main

app = create_app()

if __name__ == "__main__":
    raise SystemExit(main())
