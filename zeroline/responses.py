"""What every response gets: the reader's language, security headers and compression."""

import gzip

from flask import Response, request

from zeroline.language import LANGUAGES, is_on_page, language

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors "
)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",  # an address holds the whole table
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}
_WORTH_PACKING = 1000


def choose_language() -> None:
    is_on_page.set(request.blueprint != "api")
    if request.blueprint == "api":  # a program gets what it asks for, whatever its cookies say
        language.set("en")
        return
    wishes = (request.args.get("lang"), request.cookies.get("lang"))
    wish = next((code for code in wishes if code in LANGUAGES), None)
    if wish is None:
        accepted = (code.lower().partition("-")[0] for code, quality in request.accept_languages if quality)
        wish = next((code for code in accepted if code in LANGUAGES), "en")
    language.set(wish)


def finish(response: Response) -> Response:
    may_be_framed = request.endpoint == "player.embed"
    response.headers["Content-Security-Policy"] = _POLICY + ("*" if may_be_framed else "'none'")
    if not may_be_framed:
        response.headers["X-Frame-Options"] = "DENY"
    response.headers.update(_HEADERS)
    if request.blueprint == "assets":
        response.headers["Vary"] = "Accept-Encoding"
        return response
    response.headers["Vary"] = "Accept-Encoding, Accept-Language, Cookie, HX-Request-Type"
    wish = request.args.get("lang")
    if wish in LANGUAGES and wish != request.cookies.get("lang") and not may_be_framed:
        response.set_cookie(
            "lang", wish, max_age=365 * 86400, path=request.script_root or "/", httponly=True, samesite="Lax"
        )
    packable = not response.is_streamed and (response.content_length or 0) > _WORTH_PACKING
    if packable and "gzip" in request.headers.get("Accept-Encoding", "") and request.accept_encodings["gzip"]:
        response.set_data(gzip.compress(response.get_data(), compresslevel=3))
        response.content_encoding = "gzip"
    return response
