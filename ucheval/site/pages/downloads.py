"""The files to download. The page waits for their sizes."""

from ucheval.export.docx.documents import documents
from ucheval.export.formats import DATA_FILES
from ucheval.export.pdf.indices import BOOK, pdfs
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    kinds = {
        "downloads_pdf": [BOOK, *pdfs(site.edition)],
        "downloads_print": [*documents(site.edition)],
        "downloads_data": [*DATA_FILES],
    }
    if site.downloads:
        groups = {heading: [name for name in names if name in site.downloads] for heading, names in kinds.items()}
        yield "downloads/", {"groups": groups, "sizes": site.downloads}
