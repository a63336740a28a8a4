package errors;

import io.github.fitsmapper.annotation.*;
import io.github.fitsmapper.value.*;
import java.time.*;
import java.util.*;
import org.jspecify.annotations.Nullable;

class Products {
    @FitsTable(name = "GTI")
    record Gti(double start) {}

    @FitsRandomGroups
    record Visibility(@Pixels float[] data) {}

    record Unmarked(int n) {}

    @FitsProduct
    record Whole(
        int number,
//          ^ [FitsPart] 'number' (int) is not an HDU. Use a header, image or group record, a List of row records or a Table, alone or in an Optional or a List.
        Unmarked unmarked,
//               ^ [FitsPart] 'unmarked' (Unmarked) is not an HDU. Use a header, image or group record, a List of row records or a Table, alone or in an Optional or a List.
        Gti row,
//          ^ [FitsPart] 'row' (Gti) is not an HDU. Use a header, image or group record, a List of row records or a Table, alone or in an Optional or a List.
        List<Gti> gti,
        List<Gti> again,
//                ^ [FitsDuplicate] 'again' and 'gti' both map the HDU GTI. Tell them apart with @Part(name = ...) or @Part(version = ...).
        @Part(name = "MORE", version = 2) List<List<Gti>> numbered,
//                                     ^ [FitsPart] version of 'numbered' must be positive, and a list numbers its own HDUs.
        List<Visibility> late,
//                       ^ [FitsPart] 'late' (List<Visibility>) holds random groups, which can be only the first component of a product.
        Member<Gti, List<Gti>> member,
//                             ^ [FitsPart] 'member' (Member<Gti, List<Gti>>) can stand only in a @FitsGroup record.
        @Keyword String keyword) {}
//                      ^ [FitsPlace] @Keyword on 'keyword' has no meaning in a @FitsProduct record.

    @FitsProduct
    record Nameless(@Part(aliases = "OLD") Header cards) {}
//                                  ^ [FitsName] the aliases of 'cards' are other names for it, so it needs a name, and none can be blank.

    @FitsGroup
    record Group(List<RawHdu> rest) {}
//                            ^ [FitsPart] 'rest' (List<RawHdu>) can stand only in a @FitsProduct record.
}
