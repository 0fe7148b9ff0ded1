// The times of a run of stops, in a form that joins in constant time (Vidal et al. 2013).
#pragma once

namespace greenfront {

// `Number` is a double, a float or a vector of floats.
template <class Number>
Number larger(const Number& left, const Number& right) {
    return left > right ? left : right;
}

template <class Number>
Number smaller(const Number& left, const Number& right) {
    return left < right ? left : right;
}

// A vehicle that comes late is set back to the window's end, and `late` adds up those minutes.
template <class Number>
struct Timing {
    Number minutes;  // driving, service and waiting, at the best start
    Number late;
    Number earliest;  // the starts that give these two
    Number latest;
};

template <class Number>
Timing<Number> join(const Timing<Number>& first, const Number& drive_minutes,
                    const Timing<Number>& second) {
    const Number offset = first.minutes - first.late + drive_minutes;
    const Number wait = larger<Number>(second.earliest - first.latest - offset, Number{});
    const Number late = larger<Number>(first.earliest - second.latest + offset, Number{});
    return {first.minutes + second.minutes + drive_minutes + wait, first.late + second.late + late,
            larger<Number>(second.earliest - offset, first.earliest) - wait,
            smaller<Number>(second.latest - offset, first.latest) + late};
}

}  // namespace greenfront
