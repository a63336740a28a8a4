package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.util.List;

/**
 * One column's place in a row.
 *
 * @param number the n of TTYPEn or PTYPEn
 * @param offset where its bytes start in the row
 * @param width its bytes in the row
 * @param descriptor P or Q for a field in the heap, else {@link BinaryForm#FIXED}
 * @param count the elements of a fixed cell
 * @param dims the axes that the file gives, in Java order and without the width of strings; often none
 * @param limit the elements, or characters, that TDIMn gives each cell in the heap; else 0
 * @param strings how a character cell divides: {@link #ONE_STRING}, {@link #FIXED_STRINGS}, or the delimiter
 * @param addends the further fields that are added to this one, for a repeated parameter of random groups. Their offsets count from this one.
 */
public record Field(
        int number,
        String name,
        long offset,
        long width,
        char descriptor,
        long count,
        int[] dims,
        long limit,
        int strings,
        Element element,
        List<Field> addends) {
    /** The cell is not text, or is one string. */
    public static final int ONE_STRING = 0;

    /** The cell is strings of the element's width. */
    public static final int FIXED_STRINGS = -1;

    /** Returns a fixed field that is just wide enough for its elements. */
    public static Field fixed(int number, String name, long offset, long count, int[] dims, Element element) {
        long width = element.code() == 'X' ? BinaryForm.bytes('X', count) : Math.multiplyExact(count, element.size());
        int strings = element.isText() && (count != 1 || dims.length > 0) ? FIXED_STRINGS : ONE_STRING;
        return new Field(number, name, offset, width, BinaryForm.FIXED, count, dims, 0, strings, element, List.of());
    }

    public boolean inHeap() {
        return descriptor != BinaryForm.FIXED;
    }

    public boolean isDelimited() {
        return strings > 0;
    }

    /** Returns whether every cell holds exactly one value. */
    public boolean isSingle() {
        return (element.isText() && strings == ONE_STRING) || (!inHeap() && !isDelimited() && count == 1);
    }

    /** Returns whether this is a 0A field, which is one empty string to a single value, and no strings to an array. */
    public boolean hasNoCharacters() {
        return element.isText() && strings == ONE_STRING && !inHeap() && width == 0;
    }

    /** Returns where the field and its addends end in the row. */
    public long end() {
        return offset
                + (addends.isEmpty() ? width : addends.get(addends.size() - 1).end());
    }

    /** Returns how messages name the field. */
    public String title() {
        return name.isEmpty() ? "column " + number : "column " + name;
    }

    public Field at(long otherOffset) {
        return new Field(number, name, otherOffset, width, descriptor, count, dims, limit, strings, element, addends);
    }

    /** Returns this field as a column of another table. */
    public Field as(int otherNumber, String otherName) {
        return new Field(
                otherNumber, otherName, offset, width, descriptor, count, dims, limit, strings, element, addends);
    }

    public Field withDescriptor(char other) {
        return new Field(
                number, name, offset, BinaryForm.size(other), other, count, dims, limit, strings, element, addends);
    }

    /** Returns a fixed text field whose strings have another width. */
    public Field withStringWidth(int characters) {
        return new Field(
                number,
                name,
                offset,
                count * characters,
                descriptor,
                count,
                dims,
                limit,
                strings,
                element.withWidth(characters),
                addends);
    }

    /** Takes addends whose offsets count from the start of the row. */
    public Field withAddends(List<Field> others) {
        return new Field(
                number,
                name,
                offset,
                width,
                descriptor,
                count,
                dims,
                limit,
                strings,
                element,
                others.stream().map(other -> other.at(other.offset - offset)).toList());
    }
}
