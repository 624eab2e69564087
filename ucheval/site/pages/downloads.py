"""Makes the page of the files to download. It is made only once their sizes are known."""

from ucheval.export.docx.documents import documents
from ucheval.export.formats import DATA_FILES
from ucheval.export.pdf.indices import BOOK, pdfs
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    kinds = {
        "downloads_pdf": [BOOK, *pdfs(site.edition)],
        "downloads_print": list(documents(site.edition)),
        "downloads_data": list(DATA_FILES),
    }
    if site.downloads:
        groups = {heading: [name for name in names if name in site.downloads] for heading, names in kinds.items()}
        yield "downloads/", {"groups": groups, "sizes": site.downloads}
