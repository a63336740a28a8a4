package io.github.fitsmapper.benchmarks;

/** Who does a job. */
enum Library {
    OURS("ours", "fits-mapper"),
    DYNAMIC("dynamic", "mapper-dynamic"),
    RELEASE("release", "the last release"),
    NOM_TAM("nom-tam", "nom-tam-fits"),
    STIL("stil", "STIL"),
    CFITSIO("cfitsio", "CFITSIO"),
    WCSLIB("wcslib", "WCSLIB"),
    ASTROPY("astropy", "astropy"),
    HAND("hand", "hand-written loop"),
    BARE("bare", "bare bytes"),
    JVM("jvm", "an empty program");

    final String id;
    final String title;

    Library(String id, String title) {
        this.id = id;
        this.title = title;
    }
}
