package io.github.fitsmapper.cli;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.internal.tool.Journals;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Everything that is wrong with one file. A fault in one HDU does not hide those of the next. */
final class Verification {
    /** The share of an HDU's time that summing it takes, beside decoding it. */
    private static final double SUMMING = 0.3;

    private final String label;
    private final boolean requireChecksums;
    private final DoubleConsumer progress;
    private final Set<String> errors = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Hdu> hdus = new ArrayList<>();
    private int validChecksums;

    /** Takes how messages name the file, and what is told the share of the work that is done. */
    Verification(String label, boolean requireChecksums, DoubleConsumer progress) {
        this.label = label;
        this.requireChecksums = requireChecksums;
        this.progress = progress;
    }

    void check(Supplier<FitsFile> opener) {
        progress.accept(0);
        attempt(() -> {
            try (FitsFile file = opener.get()) {
                attempt(() -> Hdus.from(file, 0).forEach(hdus::add));
                boolean whole = errors.isEmpty();
                double total = hdus.stream().mapToDouble(Verification::weight).sum();
                double done = 0;
                for (Hdu hdu : hdus) {
                    double start = done / total;
                    double share = weight(hdu) / total;
                    attempt(() -> checkSums(hdu));
                    attempt(() ->
                            decode(hdu, rows -> progress.accept(start + share * (SUMMING + (1 - SUMMING) * rows))));
                    done += weight(hdu);
                }
                // Links cannot be followed through a file whose HDUs cannot all be found.
                if (whole) {
                    attempt(() -> file.verifyGroups().forEach(this::add));
                }
                file.warnings().forEach(warning -> (Journals.isWarningOfOne(warning) ? errors : warnings).add(warning));
            }
        });
    }

    /** Returns about how many bytes an HDU has. */
    private static double weight(Hdu hdu) {
        Header header = hdu.header();
        double values = 1;
        for (int n = 1; n <= number(header, "NAXIS"); n++) {
            values *= Math.max(1, number(header, "NAXIS" + n));
        }
        return header.cards().size() * 80.0
                + Math.abs(number(header, "BITPIX"))
                        / 8
                        * Math.max(1, number(header, "GCOUNT"))
                        * (values + number(header, "PCOUNT"));
    }

    private static double number(Header header, String keyword) {
        return header.card(keyword)
                .flatMap(Card::decimal)
                .map(BigDecimal::doubleValue)
                .orElse(0.0);
    }

    private void checkSums(Hdu hdu) {
        ChecksumStatus status = hdu.checksum();
        if (status == ChecksumStatus.VALID) {
            validChecksums++;
        } else if (status == ChecksumStatus.INVALID) {
            errors.add(hdu + ": the checksum is wrong, so the HDU has changed since it was summed.");
        } else if (requireChecksums) {
            errors.add(hdu + ": there is no checksum.");
        }
    }

    private static void decode(Hdu hdu, DoubleConsumer progress) {
        progress.accept(0);
        List<ColumnInfo> columns = hdu.columns();
        // Rows of no bytes hold nothing to check, and a header may claim any number of them.
        if (hdu.rowCount() > 0 && (hdu.type() == HduType.RANDOM_GROUPS || number(hdu.header(), "NAXIS1") > 0)) {
            for (ColumnCursor cursor = hdu.cursor(columns); cursor.next(); ) {
                progress.accept((double) (cursor.firstRow() + cursor.size()) / (double) hdu.rowCount());
            }
        }
    }

    /** A link that leads nowhere or to the wrong HDU is an error. One that still works, or was not followed, is not. */
    private void add(Finding finding) {
        switch (finding.kind()) {
            case DANGLING_MEMBER, STALE_REFERENCE, CYCLE, BAD_TABLE -> errors.add(finding.message());
            default -> warnings.add(finding.message());
        }
    }

    private void attempt(Runnable step) {
        try {
            Failure.guard(label, () -> {
                step.run();
                return step;
            });
        } catch (Failure failure) {
            errors.add(failure.text());
        }
    }

    Set<String> errors() {
        return errors;
    }

    List<String> warnings() {
        return warnings;
    }

    String summary() {
        return Words.count(hdus.size(), "HDU") + ", " + Words.count(validChecksums, "valid checksum")
                + (errors.isEmpty() ? "" : ", " + Words.count(errors.size(), "error"))
                + (warnings.isEmpty() ? "" : ", " + Words.count(warnings.size(), "warning"));
    }
}
