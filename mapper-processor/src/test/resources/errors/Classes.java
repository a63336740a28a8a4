package errors;

import io.github.fitsmapper.annotation.*;
import io.github.fitsmapper.value.*;
import java.time.*;
import java.util.*;
import org.jspecify.annotations.Nullable;

class Classes {
    static class Base {
        private int secret;
//                  ^ [FitsField] 'secret' cannot be read. Add int getSecret(), or mark it transient.
//                  ^ [FitsField] 'secret' cannot be set. Add setSecret(int) or a constructor of Bean that takes it by name, or mark it transient.
        int twice;
    }

    @FitsTable
    static class Bean extends Base {
        private double unread;
//                     ^ [FitsField] 'unread' cannot be read. Add double getUnread(), or mark it transient.
        private double unset;
//                     ^ [FitsField] 'unset' cannot be set. Add setUnset(double) or a constructor of Bean that takes it by name, or mark it transient.
        final long fixed = 1;
//                 ^ [FitsField] 'fixed' cannot be set. Add a constructor of Bean that takes it by name, or mark it transient.
        private final int copied = 0;
//                        ^ [FitsField] 'copied' cannot be set. Add a constructor of Bean that takes it by name, or mark it transient.
        private int checked;
//                  ^ [FitsField] 'checked' cannot be set. Add setChecked(int) or a constructor of Bean that takes it by name, or mark it transient.
        int twice;
//          ^ [FitsField] 'twice' hides a field of a superclass of Bean. Rename one, or mark one transient.
        @Column(scale = 0) double scaled;
//                      ^ [FitsScale] scale of 'scaled' is 0.0, from which no value could be recovered.
        private transient int ignored;

        void setUnread(double unread) {}
        double getUnset() { return unset; }
        void setUnset(float narrower) {}
        int copied() { return copied; }
        Bean copied(int other) { return new Bean(); }
        int getChecked() { return checked; }
        void setChecked(int checked) throws Exception {}
    }

    @FitsTable
    static class Ambiguous {
//         ^ [FitsField] Ambiguous has no constructor that a codec can call. Give it one with no parameters, or one whose parameters have the names and types of its fields, that is not private and throws no checked exception. A class file keeps those names if it is compiled with -parameters.
        final double ra;
        final double dec;

        Ambiguous(double a, double b) { ra = a; dec = b; }
    }

    @FitsTable
    class Inner {}
//  ^ [FitsRecord] Inner is not a record, or a class of your own that is concrete and top-level or static.

    @FitsTable
    interface Face {}
//  ^ [FitsRecord] Face is not a record, or a class of your own that is concrete and top-level or static.

    static class Opaque {
        private int state;
//                  ^ [FitsField] 'state' cannot be read. Add int getState(), or mark it transient.
//                  ^ [FitsField] 'state' cannot be set. Add setState(int) or a constructor of Opaque that takes it by name, or mark it transient.
    }

    static class Stamp extends Date {
        int extra;
    }

    @FitsTable
    record Holder(
        Opaque unasked,
//             ^ [FitsType] 'unasked' (Opaque) has no column type. Use a number, boolean, String, enum, date, Complex, array, List or record, @Embedded on a class, or @Convert.
        Stamp stamp,
//            ^ [FitsType] 'stamp' (Stamp) has no column type. Use a number, boolean, String, enum, date, Complex, array, List or record, @Embedded on a class, or @Convert.
        @Embedded Opaque asked) {}
}
