// Writes Kotlin classes with mapper-dynamic, and holds what docs/dynamic.md says of them.
import io.github.fitsmapper.Fits
import io.github.fitsmapper.annotation.Column
import io.github.fitsmapper.annotation.FitsTable
import io.github.fitsmapper.annotation.FitsValue
import io.github.fitsmapper.annotation.Keyword
import io.github.fitsmapper.annotation.Unsigned
import io.github.fitsmapper.dynamic.Codecs
import java.io.ByteArrayOutputStream
import java.nio.file.Path
import java.util.logging.Logger
import java.util.logging.SimpleFormatter
import java.util.logging.StreamHandler
import kotlin.time.Duration

enum class Grating { @FitsValue("Low-Res") LOW, NONE }

data class Position(val ra: Double, val dec: Double = 0.0)

@FitsTable(name = "STARS")
data class Star(
    @Column(name = "VMAG", unit = "mag") val magnitude: Float,
    val note: String?,
    val count: Int?,
    val position: Position,
    val gratings: List<Grating>,
    val flux: List<Double>,
) {
    @delegate:Transient
    val label by lazy { "$magnitude mag" }
}

@JvmRecord
@FitsTable(name = "GTI")
data class Interval(@Column(name = "BEGIN", unit = "s") val start: Double, val note: String?)

class Primary {
    @Keyword(name = "TELESCOP") var telescope: String? = null
    var isDark = false
}

data class Whole(val primary: Primary, val stars: List<Star>, val intervals: List<Interval>)

class Cells(val weights: DoubleArray, val counts: Array<Int?>)

data class Notes(val notes: List<String?>)

data class Counted(val count: UInt)

@JvmRecord
data class Wrapped(val plain: Int, val count: UInt, @Unsigned val marked: UInt, val exposure: Duration)

class Hidden(internal var count: Int)

fun refused(words: String, action: () -> Any) {
    val message = runCatching(action).exceptionOrNull()?.message
    check(message != null && words in message) { "expected $words, but got $message" }
}

fun logged(action: () -> Any): String {
    val said = ByteArrayOutputStream()
    val handler = StreamHandler(said, SimpleFormatter())
    val logger = Logger.getLogger("io.github.fitsmapper")
    logger.addHandler(handler)
    action()
    logger.removeHandler(handler)
    handler.close()
    return said.toString()
}

fun main(arguments: Array<String>) {
    val path = Path.of(arguments[0])
    refused("element 0") { Fits.write(path, Codecs.table(Notes::class.java), listOf(Notes(listOf(null)))) }
    refused("[FitsField]") { Codecs.table(Counted::class.java) }
    refused("[FitsField]") { Codecs.table(Hidden::class.java) }
    val warned = Regex("'(\\w+)' is a value class").findAll(logged { Codecs.table(Wrapped::class.java) })
    check(warned.map { it.groupValues[1] }.toList() == listOf("count", "exposure"))

    val cells = Codecs.table(Cells::class.java)
    Fits.write(path, cells, listOf(Cells(doubleArrayOf(0.5), arrayOf(1, null))))
    check(Fits.read(path, cells).single().let { it.weights.single() == 0.5 && it.counts.toList() == listOf(1, null) })

    val codec = Codecs.product(Whole::class.java)
    val whole = Whole(
        Primary().apply { telescope = "ASCA"; isDark = true },
        listOf(Star(0.5f, null, null, Position(279.25, 38.75), listOf(Grating.LOW, Grating.NONE), listOf(1.5))),
        listOf(Interval(1.0, null)),
    )
    Fits.write(path, codec, whole)
    val read = Fits.read(path, codec)
    check(read.copy(primary = whole.primary) == whole && read.primary.isDark) { "read $read" }
}
