package dev.dbadesk.portal.form;

/**
 * Why a form was not taken.
 *
 * @param input the one to show it beside, or empty for the top of the form
 */
public record Refusal(String input, String detail) {}
