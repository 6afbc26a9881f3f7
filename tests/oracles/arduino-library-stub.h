// Stubs of LiquidCrystal and LiquidCrystal_I2C, which Debian does not package.
// Like them, these start an HD44780 and wait no longer than that chip needs.
#pragma once
#include <Arduino.h>

class Hd44780 : public Print {
public:
    size_t write(uint8_t code) override { return send(true, code), 1; }
    void createChar(uint8_t slot, uint8_t rows[])
    {
        send(false, 0x40 | slot << 3);
        for (int row = 0; row < 8; row++) write(rows[row]);
    }

protected:
    int width = 4;
    virtual void pulse(bool rs, uint8_t levels) = 0;
    void send(bool rs, uint8_t byte)
    {
        if (width == 4) pulse(rs, byte >> 4);
        pulse(rs, width == 4 ? byte & 15 : byte);
    }
    void start()
    {
        static const uint8_t wake[] = { 3, 3, 3, 2 }, settings[] = { 0x0C, 0x01, 0x06 };
        delay(50);
        for (uint8_t nibble : wake) if (width == 4) pulse(false, nibble), delay(4);
        send(false, width == 4 ? 0x28 : 0x38);
        for (uint8_t byte : settings) send(false, byte);
    }
};

class LiquidCrystal : public Hd44780 {
public:
    template <typename... Pins> LiquidCrystal(Pins... given) : pins{ (uint8_t)given... } { width = sizeof...(given) - 2; }
    void begin(uint8_t, uint8_t)
    {
        for (int at = 0; at < width + 2; at++) pinMode(pins[at], OUTPUT);
        start();
    }

private:
    uint8_t pins[10];
    void pulse(bool rs, uint8_t levels) override
    {
        digitalWrite(pins[0], rs);
        for (int bit = 0; bit < width; bit++) digitalWrite(pins[2 + bit], levels >> bit & 1);
        delayMicroseconds(1);
        digitalWrite(pins[1], HIGH);
        delayMicroseconds(1);
        digitalWrite(pins[1], LOW);
        delayMicroseconds(100);
    }
};

class LiquidCrystal_I2C : public Hd44780 {
public:
    LiquidCrystal_I2C(uint8_t given, uint8_t, uint8_t) : address(given) {}
    void init() { Wire.begin(), start(); }
    void backlight() { light = 8; }

private:
    uint8_t address, light = 0;
    void pulse(bool rs, uint8_t levels) override
    {
        Wire.beginTransmission(address);
        for (int step = 0; step < 3; step++) Wire.write(levels << 4 | light | (step == 1) << 2 | rs);
        Wire.endTransmission();
        delayMicroseconds(50);
    }
};
