/* The Bench page's PWM part. */
#pragma once

#include "bench/part.h"

#define DW_TYPE_PWM_FORM (dw_pwm_form_get_type())
G_DECLARE_FINAL_TYPE(DwPwmForm, dw_pwm_form, DW, PWM_FORM, GtkBox)

void dw_pwm_form_attach(DwPwmForm *self, GSettings *settings);
DwRequestBatch *dw_pwm_form_batch(DwPwmForm *self, GError **error);

void dw_pwm_form_export(DwPwmForm *self);
