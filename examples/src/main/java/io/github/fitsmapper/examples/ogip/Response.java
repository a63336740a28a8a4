package io.github.fitsmapper.examples.ogip;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.function.DoubleBinaryOperator;

/** A response file: the channels in which a photon of each energy is counted. */
@FitsProduct
public record Response(Header primary, Table<Header, Band> matrix, Table<Header, Bounds> bounds) {

    /** A band of energy. Its row of the matrix is stored as runs of channels, so the arrays are in the heap. */
    @FitsTable(name = "SPECRESP MATRIX", aliases = "MATRIX")
    public record Band(
            @Column(name = "ENERG_LO", unit = "keV") float low,
            @Column(name = "ENERG_HI", unit = "keV") float high,
            @Column(name = "N_GRP") short runs,

            @Column(name = "F_CHAN", min = 0, max = Crab.CHANNELS - 1)
            int[] firstChannels,

            @Column(name = "N_CHAN") int[] lengths,
            @Column(name = "MATRIX", unit = "cm**2") float[] areas) {}

    /** The nominal energies of a channel. */
    @FitsTable(name = "EBOUNDS")
    public record Bounds(
            @Column(min = 0, max = Crab.CHANNELS - 1) int channel,
            @Column(name = "E_MIN", unit = "keV") float low,
            @Column(name = "E_MAX", unit = "keV") float high) {}

    /** Returns the counts each second in each channel, given the photons each second and cm² between two energies. */
    public double[] fold(DoubleBinaryOperator photons) {
        int first = bounds.rows().get(0).channel();
        double[] rates = new double[bounds.rows().size()];
        for (Band band : matrix.rows()) {
            double flux = photons.applyAsDouble(band.low(), band.high());
            for (int run = 0, at = 0; run < band.runs(); run++) {
                for (int i = 0; i < band.lengths()[run]; i++) {
                    rates[band.firstChannels()[run] - first + i] += flux * band.areas()[at++];
                }
            }
        }
        return rates;
    }
}
