package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.annotation.FitsTable;

/** An {@link Event} as a bean. */
@FitsTable(name = "EVENTS")
final class EventBean implements Valued {
    private double time;
    private int pi;
    private short x;
    private short y;
    private short rawx;
    private short rawy;
    private short detx;
    private short dety;
    private short pha;
    private short grade;
    private short status;

    static EventBean of(Event event) {
        EventBean bean = new EventBean();
        bean.time = event.time();
        bean.pi = event.pi();
        bean.x = event.x();
        bean.y = event.y();
        bean.rawx = event.rawx();
        bean.rawy = event.rawy();
        bean.detx = event.detx();
        bean.dety = event.dety();
        bean.pha = event.pha();
        bean.grade = event.grade();
        bean.status = event.status();
        return bean;
    }

    double getTime() {
        return time;
    }

    void setTime(double time) {
        this.time = time;
    }

    int getPi() {
        return pi;
    }

    void setPi(int pi) {
        this.pi = pi;
    }

    short getX() {
        return x;
    }

    void setX(short x) {
        this.x = x;
    }

    short getY() {
        return y;
    }

    void setY(short y) {
        this.y = y;
    }

    short getRawx() {
        return rawx;
    }

    void setRawx(short rawx) {
        this.rawx = rawx;
    }

    short getRawy() {
        return rawy;
    }

    void setRawy(short rawy) {
        this.rawy = rawy;
    }

    short getDetx() {
        return detx;
    }

    void setDetx(short detx) {
        this.detx = detx;
    }

    short getDety() {
        return dety;
    }

    void setDety(short dety) {
        this.dety = dety;
    }

    short getPha() {
        return pha;
    }

    void setPha(short pha) {
        this.pha = pha;
    }

    short getGrade() {
        return grade;
    }

    void setGrade(short grade) {
        this.grade = grade;
    }

    short getStatus() {
        return status;
    }

    void setStatus(short status) {
        this.status = status;
    }

    @Override
    public long digest() {
        return new Event(time, pi, x, y, rawx, rawy, detx, dety, pha, grade, status).digest();
    }
}
