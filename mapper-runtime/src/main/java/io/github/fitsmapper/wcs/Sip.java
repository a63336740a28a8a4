package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.List;

/** The Simple Imaging Polynomial, which moves the offsets (u, v) from the reference pixel before the matrix applies. */
final class Sip {
    static final int MAX_ORDER = 99;

    private Sip() {}

    static Warp of(Description description, CelestialAxes sky) {
        if (description.isOfColumns() || !sky.includes(0) || !sky.includes(1)) {
            throw new FitsException("SIP is defined only for the first two axes of an image");
        }
        double[][] a = shift(description, Term.SIP_A, Term.SIP_A_ORDER);
        double[][] b = shift(description, Term.SIP_B, Term.SIP_B_ORDER);
        a[1][0] += 1;
        b[0][1] += 1;
        return new Warp(Warp.Surface.of(a), Warp.Surface.of(b));
    }

    static boolean hasTerms(Description description) {
        return !description.all(Term.SIP_A).isEmpty()
                || !description.all(Term.SIP_B).isEmpty();
    }

    private static double[][] shift(Description description, Term coefficient, Term orderTerm) {
        double limit = description.number(orderTerm, Double.POSITIVE_INFINITY);
        List<Entry> used = description.all(coefficient).stream()
                .filter(term -> term.i() + term.j() <= limit)
                .toList();
        int order = used.stream().mapToInt(term -> term.i() + term.j()).reduce(1, Math::max);
        if (order > MAX_ORDER) {
            throw new FitsException("a SIP polynomial of order " + order + " is not supported");
        }
        double[][] terms = Warp.terms(order);
        used.forEach(term -> terms[term.i()][term.j()] = term.number());
        return terms;
    }
}
