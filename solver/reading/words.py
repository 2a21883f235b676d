"""Words that give a table's layout away, in English and Indonesian."""

import re

CORNER = "\\"  # says that the first row and column are names, even where they look like values
CAPTION = re.compile(
    r"\W{0,3}(?:(?:table|tabel|figure|gambar|step|langkah|iteration|iterasi|round|putaran|tahap|example|contoh|soal)"
    r" ?[0-9]|(?:sources?|sumber|notes?|catatan|keterangan)\b ?[:.])",
    re.IGNORECASE,
)
ROW_NUMBER = re.compile(r"no\.?|nr\.?|nomor|number|#|index", re.IGNORECASE)
# What people write in the corner, over the row names.
HEADING = re.compile(
    r".*\\.*|/|(?:names?|nama|workers?|pekerja|karyawan|pegawai|employees?|staff?|machines?|mesin|operators?|jobs?"
    r"|tasks?|tugas|pekerjaan|agents?|persons?|drivers?|sopir|supir|couriers?|kurir|teams?|tim|crews?|rows?|baris|id"
    r"|from|dari|locations?|lokasi|sumber|tujuan)(?:(?: ?/ ?| )[^\W\d]{3,})*",
    re.IGNORECASE,
)
TOTAL = re.compile(
    r"(?:(?:grand|sub|row|column) ?)?(?:totals?|jumlah|jml\.?|sum|σ|∑)"
    r"(?: (?:baris|kolom|biaya|waktu|total|keseluruhan|cost|time))?(?: ?\(.*\))?:?",
    re.IGNORECASE,
)
MARGIN = re.compile(
    r"(?:(?:row|column|col\.?|nilai) )?(?:min|minimum|terkecil|max|maks|maximum|maksimum|terbesar)\.?"
    r"(?: (?:baris|kolom))?",
    re.IGNORECASE,
)
SUPPLY = re.compile(r"supply|demand|capacity|kapasitas|persediaan|permintaan|penawaran|kebutuhan", re.IGNORECASE)
DUMMY = re.compile(r".*\b(?:dummy|dumy|semu|fiktif)(?:\b|[0-9_]).*", re.IGNORECASE)
