package org.tickwatt.controllers.internal.mpc.reservoir;

/** An energy that is linear in a slot's charge, discharge and reserves, and exact at the setting where it was taken. */
final class Tangent {
    double constant;
    double byCharge;
    double byDischarge;
    double byUp;
    double byDown;

    double at(Setting setting) {
        return constant
                + setting.net() * (setting.net() > 0 ? byCharge : -byDischarge)
                + setting.up() * byUp
                + setting.down() * byDown;
    }
}
