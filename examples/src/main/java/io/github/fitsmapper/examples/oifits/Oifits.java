package io.github.fitsmapper.examples.oifits;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.time.LocalDate;

/** The squared visibilities of one instrument, with the tables that they refer to. */
@FitsProduct
public record Oifits(
        Header primary,
        Table<Revision, Target> targets,
        Table<Instrument, Channel> channels,
        Table<Night, Vis2> visibilities) {

    /** The keyword that every table has. */
    @FitsHeader
    public record Revision(@Keyword(name = "OI_REVN") int number) {}

    /** The keywords of OI_WAVELENGTH. */
    @FitsHeader
    public record Instrument(
            Revision revision, @Keyword(name = "INSNAME") String name) {}

    /** The keywords of OI_VIS2, which name the OI_WAVELENGTH that its arrays run along. */
    @FitsHeader
    public record Night(
            Instrument instrument,
            @Keyword(name = "DATE-OBS") LocalDate date) {}

    /** A star that was observed. */
    @FitsTable(name = "OI_TARGET")
    public record Target(
            short targetId,
            @Column(form = "16A") String target,
            @Column(unit = "deg") double raep0,
            @Column(unit = "deg") double decep0,
            @Column(unit = "yr") float equinox,
            @Column(unit = "deg") double raErr,
            @Column(unit = "deg") double decErr,
            @Column(unit = "m/s") double sysvel,
            @Column(form = "8A") String veltyp,
            @Column(form = "8A") String veldef,
            @Column(unit = "deg/yr") double pmra,
            @Column(unit = "deg/yr") double pmdec,
            @Column(unit = "deg/yr") double pmraErr,
            @Column(unit = "deg/yr") double pmdecErr,
            @Column(unit = "deg") float parallax,
            @Column(unit = "deg") float paraErr,
            @Column(form = "16A") String spectyp) {}

    /** A spectral channel. Their number is the format's NWAVE. */
    @FitsTable(name = "OI_WAVELENGTH")
    public record Channel(
            @Column(unit = "m") float effWave,
            @Column(unit = "m") float effBand) {}

    /** One baseline at one time. The fixed arrays have a value for each channel, however many the file has. */
    @FitsTable(name = "OI_VIS2")
    public record Vis2(
            short targetId,
            @Column(unit = "s") double time,
            @Column(unit = "d") double mjd,
            @Column(unit = "s") double intTime,
            @Column(name = "VIS2DATA", fixed = true) double[] squared,
            @Column(name = "VIS2ERR", fixed = true) double[] error,
            @Column(unit = "m") double ucoord,
            @Column(unit = "m") double vcoord,
            @Column(dims = 2) short[] staIndex,
            @Column(fixed = true) boolean[] flag) {}
}
